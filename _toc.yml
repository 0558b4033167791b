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
      - file: book/08-multiple-ca
  - caption: A family of maps
    chapters:
      - file: book/09-four-maps
      - file: book/10-measuring-and-testing
      - file: book/11-ordered-categories
  - caption: Mark all that apply
    chapters:
      - file: book/12-why-the-usual-test-fails
      - file: book/13-the-sum-test
      - file: book/14-surveys-with-a-design
  - caption: Your own work
    chapters:
      - file: book/15-your-own-data
      - file: book/16-check-a-paper
  - caption: Appendices
    chapters:
      - file: book/published-results
      - file: book/svd
      - file: book/notation
      - file: book/from-r
      - file: book/data-sets
      - file: book/api
      - file: book/bibliography
