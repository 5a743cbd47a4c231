-- Strings: builds lines of text, splits them into fields, and converts and compares those.

---@param n integer
---@return string
local function make_line(n)
  return "item-" .. n .. "," .. n * 7919 % 10007 .. ",shelf " .. n % 97 .. ",in stock"
end

---@param line string
---@return string[]
local function split_fields(line)
  local fields = {}
  for field in line:gmatch("[^,]+") do
    fields[#fields + 1] = field
  end
  return fields
end

---@param line string
---@return number
local function score(line)
  local fields = split_fields(line)
  local label = fields[1]:upper() .. "/" .. fields[3]
  return tonumber(fields[2]) + #label + (label < "ITEM-5" and 1 or 0)
end

---@param size integer
---@return number
local function benchmark(size)
  local total = 0
  for n = 1, size do
    total = total + score(make_line(n))
  end
  return total
end

print(string.format("%d", benchmark(130000)))
