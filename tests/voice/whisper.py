"""OpenAI's smallest Whisper, fetched once and laid out for faster-whisper.

CTranslate2's own converter needs PyTorch, which is larger than all the rest of the installation.
"""

import json
import os
import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import numpy as np
from ctranslate2.specs import WhisperSpec
from huggingface_hub import snapshot_download
from safetensors.numpy import load_file
from tokenizers import Tokenizer

from tests.machine import lacking

# Another size can be named, to measure its accuracy.
NAME = os.environ.get("REPEATBACK_TEST_WHISPER", "openai/whisper-tiny")
FILES = ["model.safetensors", "config.json", "generation_config.json", "tokenizer.json"]


def model_folder() -> Path:
    folder = Path(sys.prefix) / NAME.rpartition("/")[2]
    if not folder.exists():
        try:
            source = Path(snapshot_download(NAME, allow_patterns=FILES))
        except OSError as error:
            lacking(f"The speech model {NAME} could not be downloaded: {error}")
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            _convert(source, made := Path(scratch) / "model")
            # Another worker may have finished first.
            with suppress(OSError):
                made.rename(folder)
    return folder


def _convert(source, target):
    size, decoding = (json.loads((source / name).read_text("utf-8")) for name in FILES[1:3])
    spec = WhisperSpec(
        size["encoder_layers"],
        size["encoder_attention_heads"],
        size["decoder_layers"],
        size["decoder_attention_heads"],
    )
    weights = load_file(source / "model.safetensors")
    for part, names in _parts(spec):
        _fill(part, [f"model.{name}" for name in names], weights)
    spec.config.suppress_ids = decoding["suppress_tokens"]
    spec.config.suppress_ids_begin = decoding["begin_suppress_tokens"]
    spec.config.lang_ids = sorted(decoding["lang_to_id"].values())
    spec.config.alignment_heads = decoding["alignment_heads"]
    tokens = Tokenizer.from_file(str(source / "tokenizer.json"))
    spec.register_vocabulary([tokens.id_to_token(n) for n in range(size["vocab_size"])])
    spec.validate()
    spec.optimize(quantization="int8")
    target.mkdir()
    spec.save(str(target))
    shutil.copyfile(source / "tokenizer.json", target / "tokenizer.json")


def _parts(spec):
    """Each part of the model, with the names of the weights that are stacked to make it."""
    yield spec.encoder.conv1, ["encoder.conv1"]
    yield spec.encoder.conv2, ["encoder.conv2"]
    yield spec.decoder.embeddings, ["decoder.embed_tokens"]
    yield spec.decoder.projection, ["decoder.embed_tokens"]
    for side, stack in (("encoder", spec.encoder), ("decoder", spec.decoder)):
        yield stack.position_encodings, [f"{side}.embed_positions"]
        yield stack.layer_norm, [f"{side}.layer_norm"]
        for number, layer in enumerate(stack.layer):
            at = f"{side}.layers.{number}"
            yield layer.ffn.layer_norm, [f"{at}.final_layer_norm"]
            yield layer.ffn.linear_0, [f"{at}.fc1"]
            yield layer.ffn.linear_1, [f"{at}.fc2"]
            yield from _attention(layer.self_attention, f"{at}.self_attn", "q k v", "out")
            if side == "decoder":
                yield from _attention(layer.attention, f"{at}.encoder_attn", "q", "k v", "out")


def _attention(attention, at, *groups):
    yield attention.layer_norm, [f"{at}_layer_norm"]
    for linear, group in zip(attention.linear, groups, strict=True):
        yield linear, [f"{at}.{one}_proj" for one in group.split()]


def _fill(part, names, weights):
    weight = np.concatenate([weights[f"{name}.weight"] for name in names])
    # Keys have no bias.
    none = np.zeros(len(weight) // len(names), weight.dtype)
    bias = np.concatenate([weights.get(f"{name}.bias", none) for name in names])
    if hasattr(part, "encodings"):
        part.encodings = weight
    elif hasattr(part, "gamma"):
        part.gamma, part.beta = weight, bias
    else:
        part.weight = weight
        if bias.any():
            part.bias = bias
