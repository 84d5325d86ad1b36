/** The interpreter: it runs the DSL, explains failures, and resumes where a stream ran dry. */
@NullMarked
package dev.morsel.internal.vm;

import org.jspecify.annotations.NullMarked;
