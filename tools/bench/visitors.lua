-- Sends the requests of a file in turn, each from a new address, and counts the replies by status.
-- Arguments: the file of requests, the first address as a number, the file to write the ids to, and what to do with
-- a reply's id: "ignore" it, "keep" it, or "follow", which keeps it and sends the second request for each session.
local templates, sent, first_address, mode = {}, 0, 0, ""
local sessions, follow_up = {}, nil
local threads = {}

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  for line in io.lines(args[1]) do
    table.insert(templates, (line:gsub("\\r\\n", "\r\n")))
  end
  first_address, mode = tonumber(args[2]), args[4]
  if mode == "follow" then follow_up = table.remove(templates) end
  ids_file, ids, session_ids, statuses = args[3], {}, {}, {}
end

function request()
  sent = sent + 1
  local n = first_address + sent
  local address = string.format("%d.%d.%d.%d", n / 16777216, n / 65536 % 256, n / 256 % 256, n % 256)
  if not follow_up then return string.format(templates[sent % #templates + 1], address) end
  local session = table.remove(sessions)
  if session then return string.format(follow_up, address, session) end
  return string.format(templates[1], address, string.format("%036d", n))
end

function response(status, _, body)
  statuses[status] = (statuses[status] or 0) + 1
  local id = mode ~= "ignore" and body:match('"id":"([^"]+)"')
  if not id then return end
  if follow_up and body:find("createdAt", 1, true) then
    sessions[#sessions + 1], session_ids[#session_ids + 1] = id, id
  else
    ids[#ids + 1] = id
  end
end

function done(summary, latency)
  local thread, errors, counts = threads[1], summary.errors, {}
  local file = io.open(thread:get("ids_file"), "w")
  file:write(table.concat(thread:get("ids"), " "), "\n", table.concat(thread:get("session_ids"), " "))
  file:close()
  for status, count in pairs(thread:get("statuses")) do
    table.insert(counts, string.format('"%d":%d', status, count))
  end
  print(string.format(
    '{"replies":%d,"seconds":%f,"p50":%f,"p99":%f,"unanswered":%d,"statuses":{%s}}',
    summary.requests, summary.duration / 1e6, latency:percentile(50) / 1000, latency:percentile(99) / 1000,
    errors.connect + errors.read + errors.write + errors.timeout, table.concat(counts, ",")
  ))
end
