/** A strip of LEDs, as struct flyweights over one buffer. */
@NullMarked
package dev.morsel.samples.pixels;

import org.jspecify.annotations.NullMarked;
