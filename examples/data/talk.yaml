title: A Talk on Fixpoints
section:
  text: Least and greatest
