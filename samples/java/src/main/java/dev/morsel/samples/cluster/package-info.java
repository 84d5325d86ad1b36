/** An order book on three nodes of an Aeron cluster, which outlives its leader. */
@NullMarked
package dev.morsel.samples.cluster;

import org.jspecify.annotations.NullMarked;
