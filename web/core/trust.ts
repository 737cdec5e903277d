// Keys and signed updates, as wasm/trust.cpp binds them.

import type { Failure, Message } from "./types";

/** As core/trust/primitives.hpp. None may throw. */
export interface Primitives {
  hash(data: Uint8Array, key: Uint8Array): Uint8Array;
  encrypt(plain: Uint8Array, associated: Uint8Array, nonce: Uint8Array, key: Uint8Array): Uint8Array;
  decrypt(cipher: Uint8Array, associated: Uint8Array, nonce: Uint8Array, key: Uint8Array): Uint8Array | undefined;
  publicKey(seed: Uint8Array): Uint8Array;
  sign(data: Uint8Array, seed: Uint8Array): Uint8Array;
  verify(signature: Uint8Array, data: Uint8Array, publicKey: Uint8Array): boolean;
}

export interface Holdings {
  keys: { id: string; kind: "message" | "authority"; name: string }[];
  updates: { key_id: string; table: "stations" | "subjects"; serial: number; rows: number }[];
  /** The names that updates give to NAVDAT's subjects, by code. */
  subjects: Partial<Record<number, string>>;
}

export interface Trust {
  usePrimitives(primitives: Primitives): void;
  /** Whether a Watch that uses this needs the primitives to admit the message. */
  needsPrimitives(message: Message): boolean;
  /** A key or a signed update. Returns a sentence. It needs the primitives. */
  install(file: Uint8Array): string | Failure;
  /** The key's updates go with it. */
  remove(id: string): void;
  list(): Holdings;
  /** All that is installed, to be kept and given to `restore`, which does not check it again. */
  files(): Uint8Array[];
  restore(files: Uint8Array[]): true | Failure;
}

export interface TrustCore {
  /** `keep` is called when an update that came live has been installed. It says whether `files` could be kept. */
  Trust: new (keep: () => boolean) => Trust;
}
