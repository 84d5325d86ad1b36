/** Reads grammar text into the model's syntax. */
@NullMarked
package dev.morsel.grammar.notation;

import org.jspecify.annotations.NullMarked;
