-- Postings are packed already, so trying to compress them only costs time.
ALTER TABLE switchboard.search_blocks ALTER COLUMN data SET STORAGE EXTERNAL;
