<script setup lang="ts">
import { ref, useId, watch } from 'vue'
import { CamberError } from '../../solver/errors'

const props = defineProps<{
  label: string
  text: string
  /** Takes the text on Enter or on leaving. If it throws a CamberError, the text stays and the reason is shown. */
  accept: (text: string) => void
  suffix?: string
  placeholder?: string
  suggestions?: readonly string[]
}>()

const MOST_SUGGESTIONS = 300

const typed = ref(props.text)
const refusal = ref('')
const hasFocus = ref(false)
const list = useId()

function revert(): void {
  typed.value = props.text
  refusal.value = ''
}

function commit(): void {
  try {
    if (typed.value !== props.text) props.accept(typed.value)
    revert()
  } catch (error) {
    if (!(error instanceof CamberError)) throw error
    refusal.value = error.message
  }
}

function escape(event: KeyboardEvent): void {
  if (typed.value !== props.text) event.stopPropagation()
  revert()
}

function leave(): void {
  hasFocus.value = false
  commit()
}

watch(() => props.text, revert)
</script>

<template>
  <div class="text-input">
    <label class="input box" :title="text && suffix ? `${text} ${suffix}` : undefined" :aria-invalid="Boolean(refusal)">
      <input
        v-model="typed"
        autocomplete="off"
        spellcheck="false"
        :aria-label="label"
        :aria-invalid="Boolean(refusal)"
        :placeholder="placeholder"
        :style="{ flexBasis: `${Math.max(3, typed.length)}ch` }"
        :list="suggestions && list"
        :data-untouched="typed === text || undefined"
        @focus="hasFocus = true"
        @blur="leave"
        @change="suggestions && commit()"
        @keydown.enter="commit"
        @keydown.esc="escape"
      />
      <span v-if="suffix" class="suffix">{{ suffix }}</span>
    </label>
    <datalist v-if="suggestions" :id="list">
      <option
        v-for="suggestion in hasFocus ? suggestions.slice(0, MOST_SUGGESTIONS) : []"
        :key="suggestion"
        :value="suggestion"
      />
    </datalist>
    <p v-if="refusal" class="refusal" role="alert">{{ refusal }}</p>
  </div>
</template>

<style scoped>
.text-input {
  flex: 1;
  min-width: 0;
}
/* A suffix that has no room beside the value wraps out of sight. */
.box {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 8px 4px;
  overflow: clip;
  cursor: text;
}
.box:focus-within {
  outline: 2px solid var(--accent);
  outline-offset: -1px;
}
.box[aria-invalid='true'] {
  outline-color: var(--danger);
}
input {
  flex: 1 1;
  width: 0;
  height: 100%;
  padding: 0;
  border: 0;
  outline: none;
  background: none;
  text-overflow: ellipsis;
}
input::placeholder {
  color: var(--text-muted);
  opacity: 0.8;
}
.suffix {
  color: var(--text-muted);
  font-size: 11px;
  white-space: nowrap;
}
.refusal {
  margin-top: 3px;
  color: var(--danger);
  font-size: var(--text-small);
}
</style>
