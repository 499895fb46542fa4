-- Posts the bodies in a file, in turn. Each has a run of nine # that becomes digits.
-- Arguments: the file, and the first number to put there, or 0 to repeat the same bodies.
local heads, tails, number, step, turn = {}, {}, 0, 0, 0

function init(args)
  number = tonumber(args[2])
  step = number > 0 and 1 or 0
  wrk.headers["Content-Type"] = "application/json"
  for body in io.lines(args[1]) do
    local head, tail = wrk.format("POST", nil, nil, body):match("^(.*)#########(.*)$")
    heads[#heads + 1], tails[#tails + 1] = head, tail
  end
end

function request()
  turn = turn % #heads + 1
  number = number + step
  return heads[turn] .. string.format("%09d", number) .. tails[turn]
end

function done(summary, latency)
  local e = summary.errors
  io.write(string.format(
    '{"requests": %d, "seconds": %f, "refused": %d, "broken": %d, "p50_ms": %f, "p99_ms": %f,'
      .. ' "slowest_ms": %f}\n',
    summary.requests, summary.duration / 1e6, e.status, e.connect + e.read + e.write + e.timeout,
    latency:percentile(50) / 1000, latency:percentile(99) / 1000, latency.max / 1000))
end
