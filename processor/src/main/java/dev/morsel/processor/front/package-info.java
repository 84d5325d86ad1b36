/** Reads annotated types into the model, reports errors and writes files. Nothing else talks to the compiler. */
@NullMarked
package dev.morsel.processor.front;

import org.jspecify.annotations.NullMarked;
