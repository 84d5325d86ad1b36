/** Access to memory that is an array where there is one, and a buffer otherwise. */
@NullMarked
package dev.morsel.internal.memory;

import org.jspecify.annotations.NullMarked;
