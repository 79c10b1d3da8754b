"""From any standard state to NASA polynomials, with the error measured."""
