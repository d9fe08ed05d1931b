package io.fenceline.aeron;

import io.aeron.Aeron;
import io.aeron.Image;
import io.aeron.Subscription;
import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Meets everyone who publishes to a receiver. The first sender of the right kind is accepted and the others are refused. Aeron
 * gives each publisher an image of its own, so no stranger's bytes can get among the stream's. All of it is under the link's lock.
 */
final class Reception {
    private static final int FRAMES_PER_TURN = 256;

    /** Its frames are the link's to read from then on. */
    @Nullable
    Caller accepted;

    /** What was wrong with the last stranger, for a receiver that has no sender to tell its user. */
    @Nullable
    String complaint;

    /** A closed receiver answers nobody new, so that a successor on the same route can. */
    boolean isOpen = true;

    private final Aeron aeron;
    private final Route route;
    private final int kind;
    private final Subscription subscription;
    private final Map<Image, Caller> refused = new HashMap<>();
    private final Set<Image> strangers = new HashSet<>();
    private final Consumer<Image> onImage = this::attend;
    private final FragmentHandler onFrame = this::meet;

    Reception(Aeron aeron, Route route, int kind) {
        this.aeron = aeron;
        this.route = route;
        this.kind = kind;
        this.subscription = aeron.addSubscription(route.channel, route.stream);
    }

    /** The courier's turn. */
    void step() {
        subscription.forEachImage(onImage);
        if (accepted != null) {
            accepted.step();
        }
        if (!refused.isEmpty() || !strangers.isEmpty()) {
            refused.values().removeIf(Reception::isDoneWith);
            strangers.removeIf(Image::isClosed);
        }
    }

    /** Nothing that goes wrong with a refused sender may harm the stream. */
    private static boolean isDoneWith(Caller caller) {
        try {
            if (!caller.image.isClosed()) {
                caller.step();
                return false;
            }
        } catch (RuntimeException unreachable) {
            // Its own close will tell it that nothing was confirmed.
        }
        caller.close();
        return true;
    }

    private void attend(Image image) {
        for (int i = 0;
                i < FRAMES_PER_TURN && (accepted == null || accepted.image != image) && image.poll(onFrame, 1) > 0;
                i++) {}
    }

    private void meet(DirectBuffer frame, int at, int length, Header header) {
        var image = (Image) header.context();
        int type = Frames.typeOf(header);
        if (!isOpen || strangers.contains(image) || type == Frames.END || type == Frames.FAREWELL) {
            return;
        }
        if (type == Frames.DATA || type == Frames.CHOICE) {
            complain(image, "began its stream before this receiver was there, so the start is missing");
        } else if (type != Frames.GREETING || length != Frames.GREETING_BYTES) {
            complain(image, "sent a frame that is not of this version of Fenceline");
        } else if (refused.containsKey(image)) {
            refused.get(image).repeat();
        } else {
            greet(
                    image,
                    frame.getLong(at, Frames.ORDER),
                    frame.getInt(at + 8, Frames.ORDER),
                    frame.getInt(at + 12, Frames.ORDER));
        }
    }

    private void greet(Image image, long token, int port, int itsKind) {
        Caller caller;
        try {
            caller = new Caller(aeron, route, image, token, port);
        } catch (RuntimeException e) {
            complain(image, "cannot be answered (" + e.getMessage() + ")");
            return;
        }
        if (accepted == null && itsKind == kind) {
            accepted = caller;
            complaint = null;
            caller.answer(Frames.OPEN, 0, 0);
        } else {
            refused.put(image, caller);
            caller.answer(accepted == null ? Frames.OTHER_KIND : Frames.HAS_A_SENDER, 0, 0);
        }
    }

    private void complain(Image image, String what) {
        strangers.add(image);
        String text =
                "A publisher at " + image.sourceIdentity() + " " + what + ". The receiver at " + route + " ignores it";
        complaint = accepted == null ? text : null;
        Link.LOG.log(System.Logger.Level.WARNING, text);
    }

    boolean isClosed() {
        return subscription.isClosed();
    }

    void close() {
        refused.values().forEach(Caller::close);
        if (accepted != null) {
            accepted.close();
        }
        CloseHelper.quietClose(subscription);
    }
}
