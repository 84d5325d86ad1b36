package dev.morsel.benchmarks.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sets two benchmarks of the annotated top-level class side by side: one row of the final table for each combination
 * of their parameters. The ratio says how many times better ours is, whether the mode measures a rate or a time.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Repeatable(Comparison.List.class)
public @interface Comparison {
    /** The work, as the table names it. */
    String work();

    /** The method or group that runs Morsel. */
    String ours() default "ours";

    /** The method or group that runs the peer, in the same mode. */
    String peer() default "peer";

    /** The peer, as the table names it. */
    String peerName();

    /** The ratio to reach, or 0 for none. */
    double target() default 0;

    /**
     * A benchmark in which both sides take turns, so that they meet the same conditions. {@link #ours} and {@link #peer}
     * then name its auxiliary counters, which hold nanoseconds; by default those of {@link Turns}.
     */
    String turns() default "";

    /** Limits the comparison to the runs with one parameter value, as in {@code "memory=heap"}. */
    String when() default "";

    /** Holds several comparisons. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @interface List {
        /** The comparisons. */
        Comparison[] value();
    }
}
