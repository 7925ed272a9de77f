-- Sends the requests of a file in turn, each from a new address, and notes the id in each reply.
-- Arguments: the file of requests, the first address as a number, the file to write the ids to.
local templates, sent, first_address = {}, 0, 0
local threads = {}

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  for line in io.lines(args[1]) do
    table.insert(templates, (line:gsub("\\r\\n", "\r\n")))
  end
  first_address = tonumber(args[2])
  ids_file, ids, refused = args[3], {}, 0
end

function request()
  sent = sent + 1
  local n = first_address + sent
  local address = string.format("%d.%d.%d.%d", n / 16777216, n / 65536 % 256, n / 256 % 256, n % 256)
  return string.format(templates[sent % #templates + 1], address)
end

function response(status, _, body)
  local id = body:match('"id":"([^"]+)"')
  if id then ids[#ids + 1] = id end
  if status ~= 200 then refused = refused + 1 end
end

function done(summary, latency)
  local thread, errors = threads[1], summary.errors
  local file = io.open(thread:get("ids_file"), "w")
  file:write(table.concat(thread:get("ids"), "\n"))
  file:close()
  print(string.format(
    '{"replies":%d,"seconds":%f,"p50":%f,"p99":%f,"failures":%d}',
    summary.requests, summary.duration / 1e6, latency:percentile(50) / 1000, latency:percentile(99) / 1000,
    thread:get("refused") + errors.connect + errors.read + errors.write + errors.timeout
  ))
end
