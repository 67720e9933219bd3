% Octave's n4sid on a centred record. Usage: octave-cli n4sid.m FILE, where FILE holds {inputs, outputs, order} as JSON.
% Prints the model as JSON, each matrix flat and column by column; or null if the record is too short for the order.
pkg load control
warning('off', 'all');
record = jsondecode(fileread(argv(){end}));
[u, y] = deal(record.inputs, record.outputs);
if record.order >= fix((rows(u) + 1) / (2 * (columns(u) + columns(y) + 1)))
  disp('null');
else
  [A, B, C, D] = ssdata(n4sid(iddata(y - mean(y), u - mean(u), 1), record.order));
  flat = @(M) {num2cell(M(:))};
  disp(jsonencode(struct('A', flat(A), 'B', flat(B), 'C', flat(C), 'D', flat(D))));
end
