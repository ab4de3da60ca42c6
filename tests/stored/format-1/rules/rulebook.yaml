format: 1
off: [by-near-name]
