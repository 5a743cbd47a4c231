-- Calls and returns, with a little integer arithmetic.

---@param n integer
---@return integer
local function fibonacci(n)
  if n < 2 then
    return n
  end
  return fibonacci(n - 1) + fibonacci(n - 2)
end

---@param size integer
---@return integer
local function benchmark(size)
  return fibonacci(size)
end

print(string.format("%d", benchmark(33)))
