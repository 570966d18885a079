<script setup lang="ts" generic="Value extends string | number">
const props = defineProps<{
  label: string
  options: readonly { readonly value: Value; readonly label: string; readonly disabled?: boolean }[]
}>()
const chosen = defineModel<Value>({ required: true })

function choose(event: Event): void {
  chosen.value = props.options[(event.target as HTMLSelectElement).selectedIndex].value
}
</script>

<template>
  <select class="input select" :aria-label="label" :value="chosen" @change="choose">
    <option v-for="option in options" :key="option.value" :value="option.value" :disabled="option.disabled">
      {{ option.label }}
    </option>
  </select>
</template>

<style scoped>
.select {
  padding: 0 3px;
  text-overflow: ellipsis;
}
</style>
