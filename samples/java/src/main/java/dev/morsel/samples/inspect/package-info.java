/** Shows what a log file holds. */
@NullMarked
package dev.morsel.samples.inspect;

import org.jspecify.annotations.NullMarked;
