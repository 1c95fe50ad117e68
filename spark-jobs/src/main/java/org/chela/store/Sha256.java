package org.chela.store;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256 checksums, in hexadecimal. */
public final class Sha256 {
  private Sha256() {}

  /** Of some values' exact JSON. Maps among them must have a fixed order. */
  public static String ofValues(Object... values) {
    return ofBytes(Json.encode(values));
  }

  public static String ofBytes(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException everyJavaHasIt) {
      throw new IllegalStateException(everyJavaHasIt);
    }
  }
}
