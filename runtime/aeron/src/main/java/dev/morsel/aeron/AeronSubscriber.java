package dev.morsel.aeron;

import dev.morsel.transport.BlockHandler;
import dev.morsel.transport.ControlledHandler;
import dev.morsel.transport.MessageHandler;
import dev.morsel.transport.Subscriber;
import io.aeron.Aeron;
import io.aeron.Image;
import io.aeron.Subscription;
import java.util.List;

/**
 * A subscriber on an Aeron channel, which reads straight from Aeron's terms. Each session has positions of its own, and a
 * bound applies to each. A poll throws {@link MessageLossException} at a gap, unless an {@link ImageListener} takes it.
 */
public final class AeronSubscriber implements Subscriber {
    private final ReaderRing ring = new ReaderRing();
    private final ImageTracker images;
    private final Subscription subscription;

    AeronSubscriber(Aeron aeron, String channel, int streamId, ImageListener listener) {
        images = new ImageTracker(ring.readers(), listener);
        subscription = aeron.addSubscription(channel, streamId, images::onAvailable, images::onUnavailable);
    }

    /** Returns Aeron's own object. Poll through only one of the two. */
    public Subscription subscription() {
        return subscription;
    }

    /** Also receives on {@code channel}. This subscriber's own channel must have {@code control-mode=manual}. */
    public void addDestination(String channel) {
        subscription.addDestination(ChannelUri.parse(channel).toString());
    }

    /** Stops receiving on a destination that was added. */
    public void removeDestination(String channel) {
        subscription.removeDestination(ChannelUri.parse(channel).toString());
    }

    /** Returns the state of the channel's socket. */
    public ChannelStatus channelStatus() {
        return ChannelStatus.of(isClosed(), subscription.channelStatusId(), subscription.channelStatus());
    }

    /** Returns each bound {@code host:port}, which tells what port 0 became. There are none on IPC, or before binding. */
    public List<String> localEndpoints() {
        return List.copyOf(subscription.localSocketAddresses());
    }

    @Override
    public int boundedPoll(MessageHandler handler, long limitPosition, int limit) {
        return ready() ? ring.poll(handler, true, limitPosition, limit) : 0;
    }

    @Override
    public int boundedControlledPoll(ControlledHandler handler, long limitPosition, int limit) {
        return ready() ? ring.controlledPoll(handler, limitPosition, limit) : 0;
    }

    @Override
    public int pollFragments(MessageHandler handler, int limit) {
        return ready() ? ring.poll(handler, false, Long.MAX_VALUE, limit) : 0;
    }

    /** {@inheritDoc} Padding with no message after it yet is not delivered again if the handler throws. */
    @Override
    public int blockPoll(BlockHandler handler, int maxLength) {
        return ready() ? ring.blockPoll(handler, maxLength) : 0;
    }

    @Override
    public boolean isConnected() {
        return subscription.isConnected();
    }

    @Override
    public int[] sessions() {
        return subscription.images().stream().mapToInt(Image::sessionId).toArray();
    }

    /** Returns whether this subscriber is closed, which it also is once its driver has gone. */
    @Override
    public boolean isClosed() {
        return subscription.isClosed();
    }

    @Override
    public void close() {
        subscription.close();
    }

    private boolean ready() {
        if (isClosed()) {
            return false;
        }
        ring.checkNotPolling();
        images.update();
        return true;
    }
}
