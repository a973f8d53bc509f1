model: openai/gpt-4o
seed: [AAAAAAA, BBBBBBB]
deck: [RED, BLUE]
parallel: 2
model_config:
  temperature: 0.2
  extra_body:
    usage: { include: true }
