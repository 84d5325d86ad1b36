package dev.morsel.benchmarks.harness;

import java.util.Arrays;
import org.openjdk.jmh.util.ListStatistics;

/** A measured value, and the half-width of its 99.9% confidence interval, which is NaN with too few samples. */
record Estimate(double value, double error) {
    private static final double CONFIDENCE = 0.999;

    static Estimate meanOf(double[] samples) {
        ListStatistics statistics = new ListStatistics(samples);
        return new Estimate(statistics.getMean(), statistics.getMeanErrorAt(CONFIDENCE));
    }

    /** Divides samples that were taken in pairs, so that what disturbed both of a pair adds no error. */
    static Estimate ofQuotients(double[] dividends, double[] divisors) {
        double[] logarithms = new double[dividends.length];
        Arrays.setAll(logarithms, i -> Math.log(dividends[i] / divisors[i]));
        // The geometric mean, as the plain one would favour whichever side is on top.
        Estimate mean = meanOf(logarithms);
        double quotient = Math.exp(mean.value);
        return new Estimate(quotient, quotient * Math.expm1(mean.error));
    }

    /** Divides independent estimates, whose relative errors add in quadrature. */
    Estimate dividedBy(Estimate divisor) {
        double quotient = value / divisor.value;
        return new Estimate(quotient, quotient * Math.hypot(error / value, divisor.error / divisor.value));
    }
}
