# Browser tests add their tables and configuration in this folder.
site:
  roles: [inspector]
