/** Runs the benchmarks and reports each as a ratio to its peer. */
@NullMarked
package dev.morsel.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
