/** The one grammar model, which the notation and the DSL build, and the generator and the interpreter run. */
@NullMarked
package dev.morsel.grammar;

import org.jspecify.annotations.NullMarked;
