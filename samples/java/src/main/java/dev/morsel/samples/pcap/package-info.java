/** Packet captures: a byte order that the input chooses, and bit fields. */
@NullMarked
package dev.morsel.samples.pcap;

import org.jspecify.annotations.NullMarked;
