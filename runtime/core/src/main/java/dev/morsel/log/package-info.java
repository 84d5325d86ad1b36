/** The embedded log: messages between threads and processes of one machine, in one file, with no daemon. */
@NullMarked
package dev.morsel.log;

import org.jspecify.annotations.NullMarked;
