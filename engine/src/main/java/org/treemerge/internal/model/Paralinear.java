package org.treemerge.internal.model;

/**
 * The canonical correlations of two sequences' joint table. Along a tree their product multiplies
 * even when base composition drifts, which makes the paralinear distance additive. For two states
 * the only one is Pearson's.
 */
public final class Paralinear {
  /** Added to each diagonal cell, so that a state that neither sequence has looks unchanged. */
  private static final double PSEUDOCOUNT = 0.25;

  private static final int MAX_SWEEPS = 12;

  private final int states;
  private final double sites;
  private final double[] correlations;

  /** Per correlation and state: the standardised scores of the first and the second sequence. */
  private final double[][] left;

  private final double[][] right;

  /** From a table whose cell {@code x * states + y} counts the sites with states x and y. */
  public Paralinear(double[] table, int states) {
    this.states = states;
    double[] rows = new double[states];
    double[] columns = new double[states];
    double total = 0;
    for (int cell = 0; cell < table.length; cell++) {
      double count = count(table, cell / states, cell % states);
      rows[cell / states] += count;
      columns[cell % states] += count;
      total += count;
    }
    sites = total;
    // One-sided Jacobi: rotate the columns of the centred, scaled table until they are orthogonal.
    double[][] u = new double[states][states];
    double[][] v = new double[states][states];
    for (int y = 0; y < states; y++) {
      v[y][y] = 1;
      for (int x = 0; x < states; x++) {
        double margins = rows[x] * columns[y];
        u[y][x] = (count(table, x, y) - margins / total) / Math.sqrt(margins);
      }
    }
    orthogonalise(u, v);
    int trivial = 0;
    for (int k = 1; k < states; k++) {
      trivial = dot(u[k], u[k]) < dot(u[trivial], u[trivial]) ? k : trivial;
    }
    correlations = new double[states - 1];
    left = new double[states - 1][states];
    right = new double[states - 1][states];
    boolean negative = states == 2 && count(table, 0, 0) * total < rows[0] * columns[0];
    for (int k = 0; k < states - 1; k++) {
      int column = k < trivial ? k : k + 1;
      double norm = Math.max(Math.sqrt(dot(u[column], u[column])), 1e-12);
      correlations[k] = negative ? -norm : norm;
      for (int state = 0; state < states; state++) {
        left[k][state] = u[column][state] / correlations[k] * Math.sqrt(total / rows[state]);
        right[k][state] = v[column][state] * Math.sqrt(total / columns[state]);
      }
    }
  }

  /** In substitutions per site. */
  public double distance(Model model) {
    double sum = 0;
    for (double correlation : correlations) {
      sum += model.distance(correlation);
    }
    return sum / correlations.length;
  }

  /** What one more site in each cell would add to the distance, times {@code factor}. */
  public double[] influence(Model model, double factor) {
    double[] influence = new double[states * states];
    for (int k = 0; k < correlations.length; k++) {
      double slope = factor * model.slope(correlations[k]) / (correlations.length * sites);
      for (int cell = 0; cell < influence.length; cell++) {
        double f = left[k][cell / states];
        double g = right[k][cell % states];
        influence[cell] += slope * (f * g - correlations[k] * (f * f + g * g) / 2);
      }
    }
    return influence;
  }

  private double count(double[] table, int x, int y) {
    return table[x * states + y] + (x == y ? PSEUDOCOUNT : 0);
  }

  private static void orthogonalise(double[][] u, double[][] v) {
    boolean turned = true;
    for (int sweep = 0; turned && sweep < MAX_SWEEPS; sweep++) {
      turned = false;
      for (int p = 0; p < u.length; p++) {
        for (int q = p + 1; q < u.length; q++) {
          double overlap = dot(u[p], u[q]);
          if (Math.abs(overlap) < 1e-11) {
            continue;
          }
          double zeta = (dot(u[q], u[q]) - dot(u[p], u[p])) / (2 * overlap);
          double tangent = Math.copySign(1, zeta) / (Math.abs(zeta) + Math.sqrt(1 + zeta * zeta));
          double cosine = 1 / Math.sqrt(1 + tangent * tangent);
          rotate(u[p], u[q], cosine, cosine * tangent);
          rotate(v[p], v[q], cosine, cosine * tangent);
          turned = true;
        }
      }
    }
  }

  private static void rotate(double[] x, double[] y, double cosine, double sine) {
    for (int index = 0; index < x.length; index++) {
      double first = x[index];
      x[index] = cosine * first - sine * y[index];
      y[index] = sine * first + cosine * y[index];
    }
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int index = 0; index < x.length; index++) {
      sum += x[index] * y[index];
    }
    return sum;
  }
}
