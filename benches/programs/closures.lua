-- Closures made and called through higher-order functions.

---@alias Unary fun(x: integer): integer

---@param f Unary
---@param g Unary
---@return Unary
local function compose(f, g)
  return function(x) return f(g(x)) end
end

---@param amount integer
---@return Unary
local function adder(amount)
  return function(x) return x + amount end
end

---@param factor integer
---@return Unary
local function scaler(factor)
  return function(x) return x * factor end
end

---@return fun(): integer
local function make_counter()
  local count = 0
  return function()
    count = count + 1
    return count
  end
end

---@param f Unary
---@param items integer[]
---@return integer[]
local function map(f, items)
  local results = {}
  for i = 1, #items do
    results[i] = f(items[i])
  end
  return results
end

---@param is_wanted fun(x: integer): boolean
---@param items integer[]
---@return integer[]
local function keep(is_wanted, items)
  local kept = {}
  for i = 1, #items do
    if is_wanted(items[i]) then
      kept[#kept + 1] = items[i]
    end
  end
  return kept
end

---@param combine fun(total: integer, x: integer): integer
---@param total integer
---@param items integer[]
---@return integer
local function accumulate(combine, total, items)
  for i = 1, #items do
    total = combine(total, items[i])
  end
  return total
end

---@param size integer
---@return integer
local function benchmark(size)
  local numbers = { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20 }
  local next_count = make_counter()
  local total = 0
  for i = 1, size do
    local mapped = map(compose(adder(i), scaler(3)), numbers)
    local kept = keep(function(x) return x % 7 > i % 3 end, mapped)
    total = accumulate(function(sum, x) return (sum + x + next_count()) % 1000003 end, total, kept)
  end
  return total
end

print(string.format("%d", benchmark(60000)))
