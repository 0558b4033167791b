format: jb-book
root: book/intro
parts:
  - caption: Tables and tests
    chapters:
      - file: book/01-tables-and-profiles
      - file: book/02-chi-square
      - file: book/03-residuals-and-mosaics
  - caption: One statistic, many views
    chapters:
      - file: book/04-manova
      - file: book/05-canonical-correlation
  - caption: Correspondence analysis
    chapters:
      - file: book/06-svd-of-a-table
      - file: book/07-reading-a-map
  - caption: Appendices
    chapters:
      - file: book/published-results
      - file: book/svd
