-- Deep recursion, half of it in tail position.

---@param m integer
---@param n integer
---@return integer
local function ackermann(m, n)
  if m == 0 then
    return n + 1
  elseif n == 0 then
    return ackermann(m - 1, 1)
  else
    return ackermann(m - 1, ackermann(m, n - 1))
  end
end

---@param size integer
---@return integer
local function benchmark(size)
  return ackermann(3, size)
end

print(string.format("%d", benchmark(9)))
