# Every file here becomes stored configuration when the demo is loaded.
site:
  demo: true
