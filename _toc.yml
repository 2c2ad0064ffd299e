format: jb-book
root: book/welcome
parts:
  - caption: Part I. The paper
    numbered: 1
    chapters:
      - file: book/01-through-the-points
      - file: book/02-runge
      - file: book/03-chebyshev
      - file: book/04-maps
      - file: book/05-swi
      - file: book/06-theorems
      - file: book/07-experiments
      - file: book/08-noise
      - file: book/09-endpoints
  - caption: Part II. The mathematics of evenly spaced samples
    numbered: 1
    chapters:
      - file: book/10-aliasing
      - file: book/11-repairing-the-ends
      - file: book/12-splines
      - file: book/13-sampling-theorem
      - file: book/14-complex-plane
      - file: book/15-least-squares
  - caption: Part III. In practice
    numbered: 1
    chapters:
      - file: book/16-prediction
      - file: book/17-choosing
      - file: book/18-your-own-data
  - caption: To finish
    chapters:
      - file: book/afterword
      - file: book/playground
  - caption: Appendices
    chapters:
      - file: book/error-curves
      - file: book/fast-evaluation
      - file: book/end-correction
      - file: book/all-the-rivals
      - file: book/data-troubles
      - file: book/exact-error
      - file: book/problems
      - file: book/paper-map
      - file: book/notation
      - file: book/api
      - file: book/instructors
      - file: book/bibliography
