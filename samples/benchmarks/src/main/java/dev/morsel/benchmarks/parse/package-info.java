/** Generated parsers beside libraries and hand-written code, and how their time grows. */
@NullMarked
package dev.morsel.benchmarks.parse;

import org.jspecify.annotations.NullMarked;
