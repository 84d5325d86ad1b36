/**
 * Publishers and subscribers on Aeron, with its archive and its cluster. Start at {@link
 * dev.morsel.aeron.AeronCarrier}, {@link dev.morsel.aeron.StreamArchive} or {@link dev.morsel.aeron.ClusterNode}.
 *
 * <p>Aeron needs the JVM flag {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED}.
 */
@NullMarked
package dev.morsel.aeron;

import org.jspecify.annotations.NullMarked;
