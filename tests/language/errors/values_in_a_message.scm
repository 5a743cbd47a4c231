;; A message shows several values, or none, as one thing.
(+ 1 (values)) ; expect error: +: expected a number, got #<values>
(car (values 1 2)) ; expect error: car: expected a pair, got #<values 1 2>
