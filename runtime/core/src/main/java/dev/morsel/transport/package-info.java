/** Publishers and subscribers: one pair of interfaces for the embedded log, framed channels and Aeron. */
@NullMarked
package dev.morsel.transport;

import org.jspecify.annotations.NullMarked;
