-- Generators made of coroutines: a recursive walk that hands out one leaf at a time.

local yield = coroutine.yield

---@param depth integer
---@param label integer
local function walk(depth, label)
  if depth == 0 then
    yield(label)
  else
    walk(depth - 1, label * 2)
    return walk(depth - 1, label * 2 + 1)
  end
end

---@param label integer
---@return integer
local function sum_leaves(label)
  local total = 0
  for leaf in coroutine.wrap(function() walk(10, label) end) do
    total = total + leaf
  end
  return total
end

---@param size integer
---@return integer
local function benchmark(size)
  local total = 0
  for label = 1, size do
    total = total + sum_leaves(label)
  end
  return total
end

print(string.format("%d", benchmark(1500)))
