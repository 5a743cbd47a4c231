-- Floats in local variables: counts the points of a grid that lie in the Mandelbrot set.

---@param real number
---@param imaginary number
---@return boolean
local function is_inside(real, imaginary)
  local x, y = 0.0, 0.0
  for _ = 0, 100 do
    local xx, yy = x * x, y * y
    if xx + yy > 4.0 then
      return false
    end
    x, y = xx - yy + real, 2.0 * x * y + imaginary
  end
  return true
end

---@param size integer
---@return integer
local function benchmark(size)
  local step, count = 2.5 / size, 0
  for row = 0, size - 1 do
    for column = 0, size - 1 do
      if is_inside(column * step - 2.0, row * step - 1.25) then
        count = count + 1
      end
    end
  end
  return count
end

print(string.format("%d", benchmark(500)))
