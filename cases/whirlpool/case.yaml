title: A vortex held by momentum advection alone, at Courant numbers above 1
mesh:
  rectangle: { size: [1000, 1000], origin: [-500, -500], depth: 20, cells: [80, 80], skew: 0.4 }
time: { duration: 600s, step: 30s, theta: 0.6 }
physics: { friction: none }
initial:    # fastest, at 1 m/s, 100 m from the centre; the slope balances the centrifugal force
  u: -y / 100 * exp(0.5 - (x^2 + y^2) / 2e4)
  v: x / 100 * exp(0.5 - (x^2 + y^2) / 2e4)
  level: -0.5 * exp(1 - (x^2 + y^2) / 1e4) / 9.81
