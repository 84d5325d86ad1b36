/** JSON: a recursive grammar on a sealed interface. */
@NullMarked
package dev.morsel.samples.json;

import org.jspecify.annotations.NullMarked;
