-- Floats in records: a star and its planets, moved by gravity in small steps.

local sqrt = math.sqrt

---@class Body
---@field mass number
---@field x number
---@field y number
---@field z number
---@field vx number
---@field vy number
---@field vz number

---@param radius number
---@return Body
local function make_planet(radius)
  local speed = 1.0 / sqrt(radius)
  return { mass = 0.0001, x = radius, y = 0.0, z = 0.01 * radius, vx = 0.0, vy = speed, vz = 0.0 }
end

---@param a Body
---@param b Body
---@param dt number
local function attract(a, b, dt)
  local dx, dy, dz = a.x - b.x, a.y - b.y, a.z - b.z
  local squared = dx * dx + dy * dy + dz * dz
  local pull = dt / (squared * sqrt(squared))
  local on_a, on_b = pull * b.mass, pull * a.mass
  a.vx = a.vx - dx * on_a
  a.vy = a.vy - dy * on_a
  a.vz = a.vz - dz * on_a
  b.vx = b.vx + dx * on_b
  b.vy = b.vy + dy * on_b
  b.vz = b.vz + dz * on_b
end

---@param bodies Body[]
---@param dt number
local function advance(bodies, dt)
  local count = #bodies
  for i = 1, count do
    local a = bodies[i]
    for j = i + 1, count do
      attract(a, bodies[j], dt)
    end
    a.x = a.x + dt * a.vx
    a.y = a.y + dt * a.vy
    a.z = a.z + dt * a.vz
  end
end

---@param size integer
---@return integer
local function benchmark(size)
  local star = { mass = 1.0, x = 0.0, y = 0.0, z = 0.0, vx = 0.0, vy = 0.0, vz = 0.0 }
  local bodies = { star, make_planet(1.0), make_planet(2.0), make_planet(4.0), make_planet(8.0) }
  for _ = 1, size do
    advance(bodies, 0.001)
  end
  return math.floor(1e6 * bodies[2].x)
end

print(string.format("%d", benchmark(100000)))
