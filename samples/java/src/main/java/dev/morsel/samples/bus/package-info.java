/** A message bus on TCP: framed channels, a schema with its dispatcher, and access tokens. */
@NullMarked
package dev.morsel.samples.bus;

import org.jspecify.annotations.NullMarked;
