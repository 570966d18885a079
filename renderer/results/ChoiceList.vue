<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue'

defineProps<{ label: string; options: readonly { value: Value; label: string; help: string }[] }>()
const chosen = defineModel<Value>({ required: true })
const name = useId()
</script>

<template>
  <div class="choices" role="radiogroup" :aria-label="label">
    <label v-for="option in options" :key="option.value">
      <input v-model="chosen" type="radio" :name :value="option.value" />
      <strong>{{ option.label }}</strong>
      <span class="muted">{{ option.help }}</span>
    </label>
  </div>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(150px, 1fr));
  gap: 6px;
}
label {
  display: grid;
  grid-template-columns: auto 1fr;
  align-content: start;
  align-items: center;
  column-gap: 8px;
  padding: 7px 10px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
}
label:has(:checked) {
  border-color: var(--accent);
  background: var(--accent-soft);
}
strong {
  font-weight: 600;
}
span {
  grid-column: 2;
  font-size: var(--text-small);
}
</style>
