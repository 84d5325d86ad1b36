package dev.morsel.aeron;

import dev.morsel.transport.Subscriber;
import io.aeron.Aeron;
import io.aeron.Image;
import io.aeron.Subscription;
import java.util.List;

/**
 * A subscriber on an Aeron channel, which reads straight from Aeron's terms. Each session has positions of its own, and a
 * bound applies to each. A poll throws {@link MessageLossException} at a gap, unless an {@link ImageListener} takes it.
 */
public final class AeronSubscriber extends ImageSubscriber implements Subscriber {
    private final ImageTracker images;
    private final Subscription subscription;

    AeronSubscriber(Aeron aeron, String channel, int streamId, ImageListener listener) {
        images = new ImageTracker(readers, listener);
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

    @Override
    void updateReaders() {
        images.update();
    }
}
