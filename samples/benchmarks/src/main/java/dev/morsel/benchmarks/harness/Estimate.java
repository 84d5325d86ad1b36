package dev.morsel.benchmarks.harness;

/** A measured value, and the half-width of its 99.9% confidence interval, which is NaN with too few samples. */
record Estimate(double value, double error) {
    /** Divides independent estimates, whose relative errors add in quadrature. */
    Estimate dividedBy(Estimate divisor) {
        double quotient = value / divisor.value;
        return new Estimate(quotient, quotient * Math.hypot(error / value, divisor.error / divisor.value));
    }
}
