"""Signs of a drawing that ordinary fonts lack, and what stands for each."""

IN_PLAIN_FONTS = str.maketrans(
    {"Ⓜ": "(M)", "Ⓔ": "(E)", "Ⓛ": "(L)", "Ⓟ": "(P)", "Ⓢ": "(S)", "⌖": "⊕", "⌯": "≡", "⌀": "Ø", "⏤": "—", "⌴": "⊔"}
)
