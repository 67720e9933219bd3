/** `npm run bench -- [--no-write] [SUITE...]`: runs the named suites, or all, and rewrites their figures in the docs. */
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { renderSection, writeSection } from './support/page.js';
import { type Suite, Unavailable } from './support/suite.js';

const known = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
const { values, positionals } = parseArgs({ options: { 'no-write': { type: 'boolean' } }, allowPositionals: true });

const unknown = positionals.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are: ${known.join(', ')}.`);
  process.exit(2);
}

for (const name of positionals.length > 0 ? positionals : known) {
  const { default: suite } = (await import(`./suites/${name}.js`)) as { default: Suite };
  console.error(`Running ${name} ...`);
  try {
    const section = renderSection(name, suite, await suite.run());
    console.log(`${section}\n`);
    if (!values['no-write']) writeSection(name, section);
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    console.error(`Skipped ${name}: ${error.message}.`);
    process.exitCode = 1;
  }
}
