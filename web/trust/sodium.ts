import sodium from "libsodium-wrappers";

import type { Primitives } from "../core/trust";

export async function loadSodium(): Promise<Primitives> {
  await sodium.ready;
  return {
    hash: (data, key) => sodium.crypto_generichash(sodium.crypto_generichash_BYTES, data, key),
    encrypt: (plain, associated, nonce, key) =>
      sodium.crypto_aead_xchacha20poly1305_ietf_encrypt(plain, associated, null, nonce, key),
    decrypt(cipher, associated, nonce, key) {
      try {
        return sodium.crypto_aead_xchacha20poly1305_ietf_decrypt(null, cipher, associated, nonce, key);
      } catch {
        return undefined;
      }
    },
    publicKey: (seed) => sodium.crypto_sign_seed_keypair(seed).publicKey,
    sign: (data, seed) => sodium.crypto_sign_detached(data, sodium.crypto_sign_seed_keypair(seed).privateKey),
    verify: (signature, data, publicKey) => sodium.crypto_sign_verify_detached(signature, data, publicKey),
  };
}
