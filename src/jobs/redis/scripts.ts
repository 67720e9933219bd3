/**
 * Every change to a job is one Lua script, and so happens whole or not at all.
 *
 * A full Redis refuses a script only if its first write could take memory. Scripts that move a job towards its end
 * therefore begin by removing something.
 */
import { JOB_OVERHEAD_BYTES } from '../store.js';
import { CONTROL_CHANNEL, EVENTS_CHANNEL, QUEUE_NAME } from './layout.js';

const PRELUDE = `
local call, P = redis.call, KEYS[1] .. ':'

local function now()
  local time = call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end

local function field(id, name)
  return call('HGET', P .. 'job:' .. id, name)
end

local function holds(id, token)
  return field(id, 'token') == token and field(id, 'state') == 'running'
end

local function addBytes(bytes)
  if bytes ~= 0 and call('INCRBY', P .. 'bytes', bytes) <= 0 then call('DEL', P .. 'bytes') end
end

-- A record arrives as its only chunk, or as the name of the list that its chunks were staged in.
local function putRecord(key, staged, chunk)
  if staged == '' then return call('RPUSH', key, chunk) end
  call('RENAME', staged, key)
  call('PERSIST', key)
end

local function isMissing(staged)
  return staged ~= '' and call('EXISTS', staged) == 0
end

local function withdraw(id)
  call('ZREM', P .. 'queued', id)
  call('ZREM', P .. 'running', id)
  call('UNLINK', P .. 'request:' .. id)
end

-- An idempotency key lasts until the last of its jobs has ended, and then for ttl.
local function retireKey(idempotency, ttl)
  if idempotency and call('HINCRBY', idempotency, 'unfinished', -1) <= 0 then call('EXPIRE', idempotency, ttl) end
end

-- Starts the countdown of a job that has ended, and now weighs bytes.
local function retire(id, bytes, ttl)
  local job = P .. 'job:' .. id
  local before, owner, idempotency = unpack(call('HMGET', job, 'bytes', 'owner', 'idempotency'))
  local at = now() + ttl * 1000
  addBytes(bytes - before)
  call('HSET', job, 'bytes', bytes)
  call('ZADD', P .. 'expiry', at, id .. ' ' .. owner .. ' ' .. bytes)
  call('PEXPIREAT', job, at)
  call('PEXPIREAT', P .. 'result:' .. id, at)
  retireKey(idempotency, ttl)
end

local function announce(id, event)
  call('PUBLISH', '${EVENTS_CHANNEL}', id .. event)
end
`;

const BODIES = {
  /** Gives {'added'}, {'repeated', hash...} or {refusal}. */
  add: `
local idempotency, digest, maxDepth, maxBytes, owner = unpack(ARGV, 1, 5)
local jobs = cjson.decode(ARGV[6])
local earlier = idempotency ~= '' and call('HGET', idempotency, 'ids')
if earlier then
  local answer = {'repeated'}
  for id in string.gmatch(earlier, '%x+') do
    local hash = call('HGETALL', P .. 'job:' .. id)
    if #hash > 0 then table.insert(answer, hash) end
  end
  if #answer > 1 then return call('HGET', idempotency, 'digest') == digest and answer or {'key-reused'} end
end

local bytes, ids = 0, {}
for k, job in ipairs(jobs) do
  if isMissing(job.staged) then return {'unavailable'} end
  bytes, ids[k] = bytes + job.bytes, job.id
end
if call('ZCARD', P .. 'queued') + #jobs > tonumber(maxDepth) then return {'queue-full'} end
if (call('GET', P .. 'bytes') or 0) + bytes > tonumber(maxBytes) then return {'store-full'} end
local memory = call('INFO', 'memory')
local most = tonumber(string.match(memory, '\\nmaxmemory:(%d+)') or 0)
-- Room is kept free, because BullMQ cannot hand out jobs from a Redis that is really full.
local spare = math.max(0.15 * most, math.min(0.3 * most, 2 ^ 24))
if most > 0 and string.match(memory, 'used_memory:(%d+)') + spare > most then return {'store-full'} end

for k, job in ipairs(jobs) do
  call('HSET', P .. 'job:' .. job.id, 'bytes', job.bytes, unpack(job.fields))
  if idempotency ~= '' then call('HSET', P .. 'job:' .. job.id, 'idempotency', idempotency) end
  putRecord(P .. 'request:' .. job.id, job.staged, ARGV[6 + k])
  call('ZADD', P .. 'queued', job.acceptedAt, job.id)
  call('ZADD', P .. 'list:' .. owner, 0, job.id)
end
addBytes(bytes)
if idempotency ~= '' then
  call('HSET', idempotency, 'digest', digest, 'ids', table.concat(ids, ' '), 'unfinished', #ids)
  call('PERSIST', idempotency)
end
return {'added'}`,

  /** Only for the holder of BullMQ's lock. The new token then fences off every earlier attempt. */
  start: `
local id, lock, token, startedAt = unpack(ARGV)
local job, state = P .. 'job:' .. id, field(id, 'state')
if state ~= 'queued' and state ~= 'running' then return end
if call('GET', P .. '${QUEUE_NAME}:' .. id .. ':lock') ~= lock then return end
if not holds(id, token) then
  local acceptedAt = call('ZSCORE', P .. state, id)
  call('ZREM', P .. state, id)
  call('ZADD', P .. 'running', acceptedAt, id)
  call('HSET', job, 'state', 'running', 'token', token, 'startedAt', startedAt, 'progress', 'null')
  call('HINCRBY', job, 'attempts', 1)
  if state == 'running' then call('HINCRBY', job, 'interruptions', 1) end
end
return {call('HGETALL', job), call('LINDEX', P .. 'request:' .. id, 0), field(id, 'cancel')}`,

  /** Tells a worker where it stands, and takes its progress if there is some. */
  beat: `
local id, token, progress = unpack(ARGV)
if not holds(id, token) then return 'lost' end
if progress ~= '' then
  redis.pcall('HSET', P .. 'job:' .. id, 'progress', progress)
  announce(id, '{"type":"progress","progress":' .. progress .. '}\\n')
end
return field(id, 'cancel') and 'cancelled' or 'held'`,

  /** Safe to repeat: it gives 1 if this token has ended the job, now or before. */
  finish: `
local id, token, ttl, event, resultBytes, staged, chunk, announced = unpack(ARGV, 1, 8)
if not holds(id, token) then return field(id, 'token') == token and 1 or 0 end
if isMissing(staged) then return redis.error_reply('the staged result has gone') end
withdraw(id)
if resultBytes ~= '0' then putRecord(P .. 'result:' .. id, staged, chunk) end
call('HSET', P .. 'job:' .. id, unpack(ARGV, 9))
retire(id, ${JOB_OVERHEAD_BYTES} + resultBytes, ttl)
announce(id, event .. '\\n' .. (announced == 'true' and chunk or ''))
return 1`,

  release: `
local id, token, crashes = unpack(ARGV)
if not holds(id, token) then return end
local acceptedAt = call('ZSCORE', P .. 'running', id)
call('ZREM', P .. 'running', id)
call('ZADD', P .. 'queued', acceptedAt, id)
call('HSET', P .. 'job:' .. id, 'state', 'queued', 'crashes', crashes)
call('HDEL', P .. 'job:' .. id, 'token', 'progress')`,

  /** Gives the state that the job was in. */
  cancel: `
local id, finishedAt, ttl = unpack(ARGV)
local job, state = P .. 'job:' .. id, field(id, 'state')
if state == 'queued' then
  withdraw(id)
  call('HSET', job, 'state', 'cancelled', 'finishedAt', finishedAt)
  retire(id, ${JOB_OVERHEAD_BYTES}, ttl)
  announce(id, '{"type":"ended"}\\n')
elseif state == 'running' then
  call('HDEL', job, 'cancel')
  call('HSET', job, 'cancel', 1)
  call('PUBLISH', '${CONTROL_CHANNEL}', id)
end
return state`,

  /** Gives the state that the job was in. */
  erase: `
local id, ttl = unpack(ARGV)
local state, owner, bytes, idempotency = unpack(call('HMGET', P .. 'job:' .. id, 'state', 'owner', 'bytes', 'idempotency'))
if not state then return end
withdraw(id)
call('UNLINK', P .. 'job:' .. id, P .. 'result:' .. id)
call('ZREM', P .. 'list:' .. owner, id)
call('ZREM', P .. 'expiry', id .. ' ' .. owner .. ' ' .. bytes)
addBytes(-bytes)
if state == 'queued' or state == 'running' then retireKey(idempotency, ttl) end
announce(id, '{"type":"erased"}\\n')
if state == 'running' then call('PUBLISH', '${CONTROL_CHANNEL}', id) end
return state`,

  get: `return call('HGETALL', P .. 'job:' .. ARGV[1])`,

  /** Looks at up to count jobs below the cursor. Gives {the last id if there may be more, hash...}. */
  list: `
local owner, cursor, state, kind, wanted, count = unpack(ARGV)
local ids = call('ZREVRANGEBYLEX', P .. 'list:' .. owner, cursor == '' and '+' or '(' .. cursor, '-', 'LIMIT', 0, count)
local answer = {ids[tonumber(count)] or ''}
for _, id in ipairs(ids) do
  local its = call('HMGET', P .. 'job:' .. id, 'state', 'kind')
  if its[1] and (state == '' or its[1] == state) and (kind == '' or its[2] == kind) then
    table.insert(answer, call('HGETALL', P .. 'job:' .. id))
    if #answer > tonumber(wanted) then break end
  end
end
return answer`,

  charge: `
local rate, amount, window = P .. 'rate:' .. ARGV[1], ARGV[2], ARGV[3]
local total = call('INCRBY', rate, amount)
if call('PTTL', rate) < 0 then call('PEXPIRE', rate, window) end
return {total, call('PTTL', rate)}`,

  stats: `
local oldest = call('ZRANGE', P .. 'queued', 0, 0, 'WITHSCORES')[2]
local age = oldest and math.max(0, now() - oldest) or 0
return {call('ZCARD', P .. 'queued'), call('ZCARD', P .. 'running'), age, tonumber(call('GET', P .. 'bytes') or 0)}`,

  /** A job's own keys expire by themselves; this takes it out of the indexes. Gives how many it took out. */
  sweep: `
local due = call('ZRANGEBYSCORE', P .. 'expiry', '-inf', '(' .. now(), 'LIMIT', 0, ARGV[1])
for _, entry in ipairs(due) do
  local id, owner, bytes = string.match(entry, '(%S+) (%S+) (%S+)')
  call('ZREM', P .. 'expiry', entry)
  call('ZREM', P .. 'list:' .. owner, id)
  addBytes(-bytes)
end
-- BullMQ's event stream, which nothing reads, still names the jobs.
if call('EXISTS', P .. 'bytes') == 0 then call('UNLINK', P .. '${QUEUE_NAME}:events') end
return #due`,

  /** Among some unfinished jobs, those that BullMQ does not have. Gives {how many were looked at, hash...}. */
  strays: `
local index, offset, count = unpack(ARGV)
local ids = call('ZRANGE', P .. index, offset, offset + count - 1)
local answer = {#ids}
for _, id in ipairs(ids) do
  if call('EXISTS', P .. '${QUEUE_NAME}:' .. id) == 0 then
    local hash = call('HGETALL', P .. 'job:' .. id)
    if #hash > 0 then table.insert(answer, hash) else withdraw(id) end
  end
end
return answer`,
};

export type ScriptName = keyof typeof BODIES;

export const SCRIPTS = Object.entries(BODIES).map(([name, body]) => ({ name, lua: PRELUDE + body }));
