package org.treemerge.internal.store;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The process behind a lock, named as machine, process id, start time and a random part. */
final class LockOwner {
  private static final Pattern NAME = Pattern.compile("(\\w+)-(\\d{1,18})-(\\d{1,18})-\\w+");
  private static final String MACHINE = machine();

  enum State {
    ALIVE,
    DEAD,
    /** It is on another machine, or its id may have gone to another process. */
    UNKNOWN
  }

  private LockOwner() {}

  static String newName() {
    ProcessHandle self = ProcessHandle.current();
    return String.join("-", MACHINE, Long.toString(self.pid()), started(self), random());
  }

  static State state(String name) {
    Matcher owner = NAME.matcher(name);
    if (!owner.matches() || !owner.group(1).equals(MACHINE)) {
      return State.UNKNOWN;
    }
    Optional<ProcessHandle> process = ProcessHandle.of(Long.parseLong(owner.group(2)));
    if (process.isEmpty()) {
      return State.DEAD;
    }
    if (isZombie(process.get())) {
      return State.DEAD;
    }
    return started(process.get()).equals(owner.group(3)) ? State.ALIVE : State.UNKNOWN;
  }

  private static String started(ProcessHandle process) {
    return Long.toString(process.info().startInstant().orElse(Instant.EPOCH).toEpochMilli());
  }

  /** Java takes a killed process for alive until its parent has collected it. */
  private static boolean isZombie(ProcessHandle process) {
    try {
      String stat = Files.readString(Path.of("/proc", Long.toString(process.pid()), "stat"));
      return stat.startsWith(") Z", stat.lastIndexOf(')'));
    } catch (IOException e) {
      return false;
    }
  }

  /** The same for two processes only if they share process ids, which containers do not. */
  private static String machine() {
    try {
      Path boot = Path.of("/proc/sys/kernel/random/boot_id");
      String identity =
          Files.exists(boot)
              ? Files.readString(boot) + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"))
              : InetAddress.getLocalHost().getHostName();
      return Integer.toHexString(identity.hashCode());
    } catch (IOException e) {
      return random();
    }
  }

  private static String random() {
    return Integer.toHexString(ThreadLocalRandom.current().nextInt());
  }
}
