-- Symbolic rewriting: differentiates a formula, simplifies the result, and repeats.

local type = type

---@alias Term integer|string|{ [1]: string, [2]: Term, [3]: Term }

---@param term Term
---@return Term
local function derive(term)
  if type(term) ~= "table" then
    return term == "x" and 1 or 0
  end
  local operator, a, b = term[1], term[2], term[3]
  if operator == "+" then
    return { "+", derive(a), derive(b) }
  elseif operator == "*" then
    return { "+", { "*", derive(a), b }, { "*", a, derive(b) } }
  else
    return { "*", { "*", b, { "^", a, b - 1 } }, derive(a) }
  end
end

---@param term Term
---@return Term
local function simplify(term)
  if type(term) ~= "table" then
    return term
  end
  local operator, a, b = term[1], simplify(term[2]), simplify(term[3])
  if operator == "+" then
    if a == 0 then
      return b
    elseif b == 0 then
      return a
    elseif type(a) == "number" and type(b) == "number" then
      return a + b
    end
  elseif operator == "*" then
    if a == 0 or b == 0 then
      return 0
    elseif a == 1 then
      return b
    elseif b == 1 then
      return a
    elseif type(a) == "number" and type(b) == "number" then
      return a * b
    end
  elseif b == 1 then
    return a
  end
  return { operator, a, b }
end

---@param term Term
---@return integer
local function count_leaves(term)
  if type(term) == "table" then
    return count_leaves(term[2]) + count_leaves(term[3])
  end
  return 1
end

---@param term Term
---@param n integer
---@return Term
local function nth_derivative(term, n)
  for _ = 1, n do
    term = simplify(derive(term))
  end
  return term
end

---@param size integer
---@return integer
local function benchmark(size)
  local total = 0
  for i = 1, size do
    local power = { "^", { "+", { "*", "y", "x" }, i }, 5 }
    local formula = { "*", power, { "+", { "^", "x", 3 }, { "*", i % 3, "x" } } }
    total = total + count_leaves(nth_derivative(formula, 5))
  end
  return total
end

print(string.format("%d", benchmark(500)))
